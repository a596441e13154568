// React Router exports the decoder of its data responses, but not the encoder. Ours must treat a value exactly as a
// document does, so a server with a single route, whose loader returns the value, does the encoding.
import { createContext, createRequestHandler, RouterContextProvider, type ServerBuild } from "react-router";

/** Makes the data response in which a route has this value. Promises in it are sent as they settle. */
export type DataEncoder = (value: unknown, signal?: AbortSignal) => Promise<Response>;

// The longest delay that a timer takes. A slow query is no reason to end the response.
const NO_TIMEOUT = 2 ** 31 - 1;

/** An encoder for the route of this id. In production it masks errors, as React Router does. */
export function createDataEncoder(build: ServerBuild, routeId: string, isProduction: boolean): DataEncoder {
  const valueContext = createContext<unknown>();
  const loader = ({ context }: { context: RouterContextProvider }): unknown => context.get(valueContext);
  const oneRoute = {
    ...build,
    basename: "/",
    ssr: true,
    future: { ...build.future, v8_passThroughRequests: true },
    routes: { [routeId]: { id: routeId, path: "value", module: { loader } } },
    entry: { module: { streamTimeout: NO_TIMEOUT } },
  };
  const handle = createRequestHandler(oneRoute as unknown as ServerBuild, isProduction ? "production" : "development");
  return (value, signal) => {
    const context = new RouterContextProvider();
    context.set(valueContext, value);
    return handle(new Request("http://app.invalid/value.data", { signal }), context as never);
  };
}
