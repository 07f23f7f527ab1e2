import type { Dataset } from '../contract'
import { plural } from '../lib/format'
import { usePictures } from './pictures'
import { usePrompts } from '../shell/prompts'

export const WHAT_HOSTS_LEARN =
  'Each picture is fetched when it is first shown, and then kept on this computer. Its host, and any that it ' +
  'redirects to, can tell your network address and which pictures you were shown.'

/** Allows the hosts that the data set names now, and keeps those that a study's earlier data may still use. */
export function allowEveryHost({ id, pictures, allowedHosts = [] }: Dataset): Promise<void> {
  return usePictures().allow(id, [...allowedHosts, ...(pictures?.hosts ?? []).map(({ host }) => host)])
}

/** After an import, asks about the hosts that are not allowed yet. */
export function offerPictures(dataset: Dataset): void {
  const fresh = dataset.pictures?.hosts.filter(({ host }) => !dataset.allowedHosts?.includes(host)) ?? []
  if (fresh.length === 0) return
  usePrompts().ask({
    title: 'Load pictures from the web?',
    message: `${WHAT_HOSTS_LEARN} You can change this on the data set’s page.`,
    details: fresh.map(({ host, pictures }) => `${host}: ${plural(pictures, 'picture')}`),
    confirm: 'Allow',
    decline: 'Not now',
    action: () => allowEveryHost(dataset),
  })
}
