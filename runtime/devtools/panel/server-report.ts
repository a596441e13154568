import { useEffect, useState } from "react";
import { REPORT_EVENT, type ServerReport } from "../protocol.ts";

interface Socket {
  send(event: string): void;
  on(event: string, listener: (report: ServerReport) => void): void;
  off(event: string, listener: (report: ServerReport) => void): void;
}

/** The dev server's latest report, once it has come. */
export function useServerReport(): ServerReport | undefined {
  const [report, setReport] = useState<ServerReport>();
  useEffect(() => {
    const socket = (import.meta as { hot?: Socket }).hot;
    socket?.on(REPORT_EVENT, setReport);
    socket?.send(REPORT_EVENT);
    return () => socket?.off(REPORT_EVENT, setReport);
  }, []);
  return report;
}
