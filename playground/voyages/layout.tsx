import { ModalOutlet } from "react-layers";
import { Outlet } from "react-router";

export default function VoyagesLayout() {
  return (
    <>
      <Outlet />
      <ModalOutlet className="modal" />
    </>
  );
}
