export default function Pending() {
  return (
    <p className="pending" role="status">
      Waiting for the relay…
    </p>
  );
}
