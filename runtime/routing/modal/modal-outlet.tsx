import {
  type ComponentProps,
  createContext,
  type ReactNode,
  useContext,
  useEffect,
  useLayoutEffect,
  useMemo,
  useRef,
  useState,
} from "react";
import { elementAtDepth, HeadFromDepth } from "../../compat/route-elements.tsx";
import { RouterViewProvider, useRouterView } from "../../compat/router-state.tsx";
import { RefreshHead } from "../pages/head.ts";
import { RoutersOwnView } from "../pages/shown-page.tsx";
import { closeModal, modalAt, noteShown, offerDialog, type OpenModal, sharedDepth } from "./open-modal.ts";

/** The modal that a component is shown in. */
export interface Modal {
  /** Goes back to the page behind it. */
  close: () => void;
}

const ModalContext = /* @__PURE__ */ createContext<Modal | undefined>(undefined);

/** The modal that this component is shown in, or undefined on a full page. */
export function useModal(): Modal | undefined {
  return useContext(ModalContext);
}

// A dialog needs a name. Its page may come late, and brings its own heading.
function nameAfterHeading(dialog: HTMLDialogElement): () => void {
  const update = (): void =>
    dialog.setAttribute("aria-label", dialog.querySelector("h1, h2, h3")?.textContent || document.title);
  const observer = new MutationObserver(update);
  observer.observe(dialog, { subtree: true, childList: true, characterData: true });
  update();
  return () => observer.disconnect();
}

/** The `<dialog>` in which links with `modal` open their route. Its props go to that element. */
export function ModalOutlet(props: Omit<ComponentProps<"dialog">, "children" | "open" | "ref">): ReactNode {
  const viewHere = useRouterView();
  // An app of plain routes has no modals, and its root gives no view.
  const view = useContext(RoutersOwnView) ?? viewHere;
  const renderAppAgain = useContext(RefreshHead);
  const [dialog, setDialog] = useState<HTMLDialogElement | null>(null);
  const found = dialog ? modalAt(view.state) : undefined;
  const modal = found?.dialog === dialog ? found : undefined;
  // The page behind may have loaders to wait for. The dialog need not.
  const isOpen = !!modal && view.state.navigation.location?.key !== modal.pageKey;
  // The modal that `close` would close. It is gone from the first call on, so that no second goes back further.
  const closable = useRef<OpenModal>(undefined);
  const controls = useMemo(
    (): Modal => ({
      close() {
        if (closable.current) closeModal(closable.current);
        closable.current = undefined;
      },
    }),
    [],
  );

  useLayoutEffect(() => {
    if (!dialog) return;
    const withdraw = offerDialog(dialog);
    return () => {
      withdraw();
      // Without its dialog, a modal becomes a full page.
      if (closable.current) renderAppAgain();
    };
  }, [dialog, renderAppAgain]);
  useLayoutEffect(() => noteShown(view), [view]);
  // A blocker may have refused the last `close`, and then the next must count.
  useLayoutEffect(() => void (closable.current = isOpen ? modal : undefined), [isOpen, modal, view.state.blockers]);

  const opener = isOpen && modal.opener;
  useLayoutEffect(() => {
    if (!dialog || !opener) return;
    dialog.showModal();
    return () => {
      dialog.close();
      opener.focus({ preventScroll: true });
    };
  }, [dialog, opener]);
  const isNamed = "aria-label" in props || "aria-labelledby" in props;
  useEffect(() => (dialog && isOpen && !isNamed ? nameAfterHeading(dialog) : undefined), [dialog, isOpen, isNamed]);

  const depth = modal ? sharedDepth(view.state) : 0;
  return (
    <dialog
      {...props}
      ref={setDialog}
      onCancel={(event) => {
        props.onCancel?.(event);
        if (event.target !== dialog || event.defaultPrevented) return;
        // The dialog follows the history, which a blocker may hold.
        event.preventDefault();
        controls.close();
      }}
      onClose={(event) => {
        props.onClose?.(event);
        if (event.target === dialog && !dialog?.open) controls.close();
      }}
    >
      {modal && (
        <ModalContext value={controls}>
          <RouterViewProvider view={view}>
            <HeadFromDepth view={view} depth={depth} />
            {elementAtDepth(view, depth)}
          </RouterViewProvider>
        </ModalContext>
      )}
    </dialog>
  );
}
