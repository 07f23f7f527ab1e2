import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { expect, it } from 'vitest'
import { currentPage, PAGE } from '../../scripts/reference'

const root = resolve(__dirname, '../..')
const pages = [
  'README.md',
  'CHANGELOG.md',
  ...readdirSync(join(root, 'docs')).map((name) => `docs/${name}`),
].filter((name) => name.endsWith('.md'))

const prose = (path: string) => readFileSync(path, 'utf8').replace(/```.*?```/gs, '')

function anchorsOf(path: string): string[] {
  return Array.from(prose(path).matchAll(/^#+ (.+)$/gm), ([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} -]/gu, '')
      .replaceAll(' ', '-'),
  )
}

it.each(pages)('every link of %s leads to a file and a heading that exist', (page) => {
  const path = join(root, page)
  const broken = Array.from(prose(path).matchAll(/\]\((?!https?:)([^)]+)\)/g), ([, link]) => link).filter(
    (link) => {
      const [file, anchor] = link.split('#')
      const target = file ? join(dirname(path), file) : path
      return !existsSync(target) || (anchor !== undefined && !anchorsOf(target).includes(anchor))
    },
  )
  expect(broken).toEqual([])
})

it('the reference is what `npm run docs` makes of the declarations', () => {
  expect(readFileSync(PAGE, 'utf8')).toBe(currentPage())
})
