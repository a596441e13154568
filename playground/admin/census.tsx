import type { PageProps } from "react-layers";
import { Fact } from "../ui/fact.tsx";

export default function Census({ data }: PageProps<"census">) {
  return (
    <dl className="facts">
      <Fact name="Planets">{data.planets}</Fact>
      <Fact name="People">{data.people}</Fact>
      <Fact name="Films">{data.films}</Fact>
      <Fact name="Accounts">{data.accounts}</Fact>
    </dl>
  );
}
