import type { Host } from '../../src/contract/host'
import type { CallOptions, Envelope, OperationName, OutputOf } from '../../src/contract/operations'
import type { DesktopBridge } from '../../src/contract/transport'
import { cancelled, failure } from './failure'

/** Reactive proxies cannot cross to another process. */
const plain = <Value>(value: Value): Value => JSON.parse(JSON.stringify(value))

export function desktopHost(bridge: DesktopBridge<File>): Host<DataTransfer> {
  return {
    kind: 'desktop',
    async call<Name extends OperationName>(
      name: Name,
      input: unknown,
      { onProgress, signal }: CallOptions = {},
    ) {
      if (signal?.aborted) return cancelled
      const { result, cancel } = bridge.call(name, plain(input), onProgress)
      const abort = () => cancel()
      signal?.addEventListener('abort', abort)
      const envelope = await result.catch((error) => failure('internal', String(error)))
      signal?.removeEventListener('abort', abort)
      return envelope as Envelope<OutputOf<Name>>
    },
    choose: (what) => bridge.choose(what),
    chooseDestination: () => bridge.choose('destination'),
    chooseSiteFolder: bridge.chooseSiteFolder,
    showSite: ({ token }, part) => bridge.showSite(token, part),
    takeDrop: (drop) => bridge.takeDrop([...drop.files]),
    release: ({ token }) => bridge.release(token),
    save: (file) => bridge.save(plain(file)),
    openLink: bridge.openLink,
    onMenu: bridge.onMenu,
    setParticipantMode: bridge.setParticipantMode,
    setTheme: bridge.setTheme,
  }
}
