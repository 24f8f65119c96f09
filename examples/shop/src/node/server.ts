// @impure
import { createServer } from "node:http";
import { json } from "node:stream/consumers";
import type { Cart } from "../common/cart";
import { receiptFor } from "../common/receipt";
import { appendToLog } from "./log-file";

createServer(async (request, response) => {
  const receipt = receiptFor((await json(request)) as Cart);
  appendToLog(receipt);
  response.end(receipt);
}).listen(8080, "localhost");
