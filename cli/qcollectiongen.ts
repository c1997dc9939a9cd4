#!/usr/bin/env node
import { runGenerator } from "./generator.ts";

void runGenerator("qcollectiongen", ["app.qhcp -o build/app.qhc"]);
