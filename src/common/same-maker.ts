import type { Reason } from '../contract/predictions'

/** A column may be called anything, such as "book_authors", "Regie" or "made by", so only known roles are named. */
const ROLE =
  /author|director|artist|brand|writer|creator|composer|illustrator|developer|designer|publisher|manufacturer|maker|producer|studio|band/

export function sameMaker({ same }: Reason): string | undefined {
  const role = same && ROLE.exec(same.attribute.toLowerCase())
  return same && (role ? `by the same ${role[0]}` : `also by ${same.value}`)
}
