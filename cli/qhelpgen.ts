#!/usr/bin/env node
import { runGenerator } from "./generator.ts";

void runGenerator("qhelpgen", ["app.qhp -o build/app.qch", "app.qhp -c   # without -o, checks and writes nothing"]);
