import { expect, it } from 'vitest'
import { readingFlags } from '../../../../src/hosts/cli/changes'

it('gives a remembered reading as flags that a shell takes, whatever their values hold', () => {
  expect(readingFlags({ sheet: "Jo's ratings" })).toBe(`--sheet "Jo's ratings"`)
  expect(readingFlags({ sheet: "Jo's $5" })).toBe(`--sheet 'Jo'\\''s $5'`)
})
