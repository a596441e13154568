export default function Room({ data }) {
  return data.map(({ line, text }) => <p key={line}>{text}</p>);
}
