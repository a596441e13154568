import type { ComponentType, FunctionComponent, ReactNode } from "react";
import { useHydrated } from "./hydrated.ts";

/** The props of `Private`. */
export interface PrivateProps {
  /** What the server renders, and the browser until it has hydrated. */
  stub?: ReactNode;
  children?: ReactNode;
}

/** Keeps its children out of the server's HTML: it renders `stub` there, and the children after hydration. */
export function Private({ stub, children }: PrivateProps): ReactNode {
  return useHydrated() ? children : stub;
}

/** Makes every use of a component private. The server renders `Stub` instead, with the same props. */
export function privateComponent<Props extends object>(
  Component: ComponentType<Props>,
  Stub?: ComponentType<NoInfer<Props>>,
): FunctionComponent<Props> {
  function PrivateComponent(props: Props): ReactNode {
    return useHydrated() ? <Component {...props} /> : Stub && <Stub {...props} />;
  }
  PrivateComponent.displayName = `Private(${Component.displayName ?? Component.name})`;
  return PrivateComponent;
}
