import express from "express";

const app = express();

if (process.env.NODE_ENV === "production") {
  app.use(express.static("build/client"));
  app.use((await import("./build/server/index.js")).app);
} else {
  const { createServer } = await import("vite");
  const { createServer: createHttpServer } = await import("node:http");
  // Hot updates get a port of their own, on loopback.
  const hot = createHttpServer();
  await new Promise((resolve) => hot.listen(0, process.env.HOST, resolve));
  const hmr = { server: hot, clientPort: hot.address().port };
  const vite = await createServer({ server: { middlewareMode: true, hmr } });
  app.use(vite.middlewares);
  app.use(async (request, response, next) =>
    (await vite.ssrLoadModule("./server/app.ts")).app(request, response, next),
  );
}

app.listen(Number(process.env.PORT), process.env.HOST);
