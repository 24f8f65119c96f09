import { render } from "preact";
import type { Report } from "../../shared/report";
import { listen } from "./host";
import { App } from "./view/app";
import "./styles/theme.css";
import "./styles/page.css";
import "./styles/parts.css";
import "./styles/result.css";
import "./styles/states.css";
import "./styles/explorer.css";
import "./styles/drawing.css";

const root = document.getElementById("app")!;
let report: Report | undefined;

render(<App />, root);
listen((message) => {
  if (message.type === "report") {
    report = message.report;
    render(<App report={report} />, root);
  } else if (message.type === "failure") {
    render(<App report={report} failure={message.message} />, root);
  }
});
