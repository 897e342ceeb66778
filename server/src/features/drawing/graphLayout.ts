import { graphlib, layout } from "@dagrejs/dagre";
import type { Graph, GraphEdge, GraphNode } from "../protocol";
import { LINE_HEIGHT, textWidth } from "./metrics";

export const TITLE_HEIGHT = 22;
const PADDING = 10;
const NOTE_GAP = 14;
const MARGIN = 16;
/** The level end of an edge, which holds the arrowhead. */
const STUB = 6;
/** The room above a node for its transition to itself. */
const LOOP_HEIGHT = 38;

interface Point {
  x: number;
  y: number;
}

/** `x` and `y` are the top left corner. The places of text are relative to it, and are baselines. */
export interface PlacedNode extends Point {
  node: GraphNode;
  width: number;
  height: number;
  titleY: number;
  lines: { line: GraphNode["lines"][number]; x: number; y: number; noteX: number }[];
}

export interface PlacedEdge {
  edge: GraphEdge;
  /** SVG path data. */
  path: string;
  /** The middle of the label's baseline. */
  labelX: number;
  labelY: number;
}

export interface GraphLayout {
  width: number;
  height: number;
  nodes: PlacedNode[];
  edges: PlacedEdge[];
}

/** In layers from left to right, as textbooks draw item sets. */
export function layoutGraph(graph: Graph): GraphLayout {
  const boxes = new Map(graph.nodes.map((node) => [node.id, measure(node)]));
  const looping = new Set(graph.edges.filter(({ from, to }) => from === to).map(({ from }) => from));
  const layered = new graphlib.Graph({ multigraph: true });
  layered.setGraph({ rankdir: "LR", nodesep: 20, edgesep: 12, ranksep: 72, marginx: MARGIN, marginy: MARGIN });
  for (const [id, { width, height }] of boxes) {
    layered.setNode(`${id}`, { width, height: height + (looping.has(id) ? 2 * LOOP_HEIGHT : 0) });
  }
  const depth = depths(graph);
  // An edge that leads back is laid out reversed, so that the layers follow the distance from the start.
  const leadsBack = ({ from, to }: GraphEdge): boolean => (depth.get(from)! - depth.get(to)! || from - to) > 0;
  const keyOf = (edge: GraphEdge, index: number): { v: string; w: string; name: string } => {
    const [v, w] = leadsBack(edge) ? [edge.to, edge.from] : [edge.from, edge.to];
    return { v: `${v}`, w: `${w}`, name: `${index}` };
  };
  graph.edges.forEach((edge, index) => {
    const label = { width: textWidth(edge.label) + 4, height: 14, labelpos: "c" };
    if (edge.from !== edge.to) layered.setEdge(keyOf(edge, index), label);
  });
  layout(layered);

  for (const [id, box] of boxes) {
    const { x, y } = layered.node(`${id}`) as Point;
    box.x = Math.round(x - box.width / 2);
    box.y = Math.round(y - box.height / 2);
  }
  const routes = graph.edges.map((edge, index) => {
    if (edge.from === edge.to) return undefined;
    const key = keyOf(edge, index);
    const { x, y, points } = layered.edge(key) as Point & { points: Point[] };
    return {
      left: boxes.get(Number(key.v))!,
      right: boxes.get(Number(key.w))!,
      label: { x, y },
      points: points.slice(1, -1),
    };
  });
  attach(
    routes.filter((route) => route !== undefined),
    [...boxes.values()],
  );
  const edges = graph.edges.map((edge, index): PlacedEdge => {
    const route = routes[index];
    if (!route) return loop(edge, boxes.get(edge.from)!);
    const path = curveThrough(leadsBack(edge) ? route.points.toReversed() : route.points);
    return { edge, path, labelX: Math.round(route.label.x), labelY: Math.round(route.label.y) + 4 };
  });
  const { width = 0, height = 0 } = boxes.size > 0 ? (layered.graph() as { width?: number; height?: number }) : {};
  return { width: Math.ceil(width), height: Math.ceil(height), nodes: [...boxes.values()], edges };
}

function measure(node: GraphNode): PlacedNode {
  const widest = (texts: string[]): number => texts.reduce((most, text) => Math.max(most, textWidth(text)), 0);
  const textColumn = widest(node.lines.map(({ text }) => text));
  const noteColumn = widest(node.lines.map(({ note }) => note ?? ""));
  const top = (node.title ? TITLE_HEIGHT : 0) + 4;
  const noteX = PADDING + textColumn + NOTE_GAP;
  // The title's band has room for a mark beside it.
  const titleWidth = node.title ? textWidth(`${node.title} conflict`) : 0;
  return {
    node,
    x: 0,
    y: 0,
    width: 2 * PADDING + Math.max(titleWidth, textColumn + (noteColumn && NOTE_GAP + noteColumn)),
    height: top + node.lines.length * LINE_HEIGHT + 5,
    titleY: 16,
    lines: node.lines.map((line, at) => ({ line, x: PADDING, y: top + at * LINE_HEIGHT + 14, noteX })),
  };
}

/** Breadth first from the start nodes, then from each node that those do not reach. */
function depths({ nodes, edges }: Graph): Map<number, number> {
  const targets = new Map(nodes.map(({ id }): [number, number[]] => [id, []]));
  for (const { from, to } of edges) targets.get(from)!.push(to);
  const entered = new Set(edges.filter(({ from, to }) => from !== to).map(({ to }) => to));
  const depth = new Map<number, number>();
  for (const roots of [nodes.filter(({ id }) => !entered.has(id)), ...nodes.map((node) => [node])]) {
    const queue = roots.map(({ id }) => id).filter((id) => !depth.has(id));
    for (const id of queue) depth.set(id, 0);
    for (const id of queue) {
      for (const target of targets.get(id)!) {
        if (depth.has(target)) continue;
        depth.set(target, depth.get(id)! + 1);
        queue.push(target);
      }
    }
  }
  return depth;
}

/**
 * Gives each route a port of its own on the right side of one box and the left side of the other, in the order in
 * which they are heading. From there it runs level to the edge of the layer, past any wider box above or below.
 */
function attach(routes: { left: PlacedNode; right: PlacedNode; points: Point[] }[], boxes: PlacedNode[]): void {
  for (const box of boxes) {
    const layer = boxes.filter(({ x, width }) => Math.abs(x + width / 2 - box.x - box.width / 2) <= 1);
    const overhang = layer.reduce((most, { width }) => Math.max(most, width - box.width), 0) / 2;
    const portY = (port: number, count: number): number => box.y + (box.height * (port + 0.75)) / (count + 0.5);
    const leaving = routes.filter(({ left }) => left === box).sort((a, b) => a.points[0].y - b.points[0].y);
    leaving.forEach(({ points }, port) => {
      const [x, y] = [box.x + box.width, portY(port, leaving.length)];
      points.unshift({ x, y }, { x: x + overhang + STUB, y });
    });
    const entering = routes
      .filter(({ right }) => right === box)
      .sort((a, b) => a.points.at(-1)!.y - b.points.at(-1)!.y);
    entering.forEach(({ points }, port) => {
      const y = portY(port, entering.length);
      points.push({ x: box.x - overhang - STUB, y }, { x: box.x, y });
    });
  }
}

/** Level at every point, so that the curve passes through its label and stays in the lanes kept for it. */
function curveThrough(points: Point[]): string {
  const rounded = points.map(({ x, y }) => ({ x: Math.round(x), y: Math.round(y) }));
  const curves = rounded.slice(1).map(({ x, y }, at) => {
    const middle = (rounded[at].x + x) / 2;
    return `C${middle} ${rounded[at].y} ${middle} ${y} ${x} ${y}`;
  });
  return `M${rounded[0].x} ${rounded[0].y}${curves.join("")}`;
}

function loop(edge: GraphEdge, { x, y, width }: PlacedNode): PlacedEdge {
  const middle = Math.round(x + width / 2);
  const path = `M${middle - 14} ${y}C${middle - 24} ${y - 28} ${middle + 24} ${y - 28} ${middle + 14} ${y}`;
  return { edge, path, labelX: middle, labelY: y - 26 };
}
