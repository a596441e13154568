import type { PropsWithChildren } from "react";
import { useModal } from "react-layers";
import { Icon } from "./icon.tsx";

/** A narrow page, which has a button to close it while it is shown as a modal. */
export function Sheet({ children }: PropsWithChildren) {
  const modal = useModal();
  return (
    <div className="sheet">
      {children}
      {modal && (
        <button className="remove" aria-label="Close" onClick={modal.close}>
          <Icon name="cross" />
        </button>
      )}
    </div>
  );
}
