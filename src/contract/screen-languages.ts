/** Those in which a visitor's and a participant's screens are worded. */
export const LANGUAGES = ['en', 'es', 'de', 'fr', 'pt', 'ja', 'ar'] as const
export type Language = (typeof LANGUAGES)[number]

/** Ours for a tag such as "pt-BR", "es_MX" or "ES". */
export const languageFor = (tag: string): Language | undefined =>
  LANGUAGES.find((language) => language === tag.trim().toLowerCase().split(/[-_]/)[0])

/** Of any tag, since a site may bring a language of its own. Firefox has no `Intl.Locale.getTextInfo`. */
export const directionOf = (tag: string): 'ltr' | 'rtl' =>
  /^(ar|ckb|dv|fa|he|ps|sd|ug|ur|yi)([-_]|$)/i.test(tag.trim()) ? 'rtl' : 'ltr'
