import 'icebreaker/element'
import type { OnboardingElement, OnboardingProperties, Outcome } from 'icebreaker/element'
import { type DetailedHTMLProps, type HTMLAttributes, useSyncExternalStore } from 'react'

type Props = DetailedHTMLProps<HTMLAttributes<OnboardingElement>, OnboardingElement> &
  OnboardingProperties & { 'onicebreaker-complete'?: (event: CustomEvent<Outcome>) => void }

declare module 'react' {
  // eslint-disable-next-line @typescript-eslint/no-namespace
  namespace JSX {
    interface IntrinsicElements {
      'icebreaker-onboarding': Props
    }
  }
}

const never = () => () => {}

/** React gives a tag that it hydrates no objects, no `false` and no listeners. So this makes the tag just afterwards. */
export function Onboarding(props: Props) {
  const isHydrated = useSyncExternalStore(
    never,
    () => true,
    () => false,
  )
  return isHydrated ? <icebreaker-onboarding {...props} /> : <div style={{ minHeight: '30rem' }} />
}
