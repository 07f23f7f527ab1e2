/** What a page in an exported site's folder needs to show the onboarding. */
export const ELEMENT_MARKUP = [
  '<script src="icebreaker.js" defer></script>',
  '<icebreaker-onboarding model="icebreaker.model"></icebreaker-onboarding>',
]
