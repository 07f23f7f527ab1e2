import type { CallOptions, Envelope, InputOf, OperationName, OutputOf } from './contract'
import { host } from './host'
import { CallError } from './lib/failure'

export { failureOf } from './lib/failure'

export async function unwrap<Value>(reply: Promise<Envelope<Value>>): Promise<Value> {
  const envelope = await reply
  if (!envelope.ok) throw new CallError(envelope.error)
  return envelope.value
}

export function call<Name extends OperationName>(
  name: Name,
  input: InputOf<Name>,
  options?: CallOptions,
): Promise<OutputOf<Name>> {
  return unwrap(host.call(name, input, options))
}
