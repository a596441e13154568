import { useNamedMutation } from "react-layers";
import { Problem } from "../ui/problem.tsx";

export function CoverUpload() {
  const upload = useNamedMutation("voyage.upload");
  return (
    <form {...upload.form} className="upload">
      <label className="field">
        Cover picture <input {...upload.field("cover")} type="file" accept="image/png,image/jpeg,image/webp" required />
      </label>
      <button className="button quiet" disabled={upload.status === "PENDING"}>
        Upload
      </button>
      <Problem of={upload} />
    </form>
  );
}
