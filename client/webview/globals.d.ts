declare module "*.css";

/** VS Code gives a webview this, once. */
declare function acquireVsCodeApi<Message, State>(): {
  postMessage(message: Message): void;
  getState(): State | undefined;
  setState(state: State): void;
};
