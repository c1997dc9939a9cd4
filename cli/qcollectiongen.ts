#!/usr/bin/env node
import { runGenerator } from "./generator.ts";

await runGenerator("qcollectiongen", ["app.qhcp -o build/app.qhc"]);
