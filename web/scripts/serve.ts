// Previews dist/. `npm run serve -- 9000` chooses the port.

import { host } from "./server";

const { url } = await host({ port: Number(process.argv[2] ?? 8000) });
console.log(`The page is at ${url}`);
