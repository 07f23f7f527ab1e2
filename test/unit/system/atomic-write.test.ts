import { execFileSync } from 'node:child_process'
import {
  chmodSync,
  closeSync,
  lstatSync,
  mkdirSync,
  openSync,
  readdirSync,
  readFileSync,
  symlinkSync,
} from 'node:fs'
import { readFile } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import { expect, it } from 'vitest'
import { checkWritable, writeAtomically } from '../../../src/system/atomic-write'
import { lacks } from '../../support/platform'
import { scratchFile, scratchFolder } from '../../support/scratch'

it('replaces a file and leaves no draft', async () => {
  const path = scratchFile('list.csv', 'old')
  await writeAtomically(path, 'new')
  expect(readFileSync(path, 'utf8')).toBe('new')
  expect(readdirSync(dirname(path))).toEqual(['list.csv'])
})

it('names the cause when it cannot write, and leaves no draft', async () => {
  const folder = scratchFolder()
  mkdirSync(join(folder, 'taken'))
  await expect(writeAtomically(join(folder, 'taken'), 'x')).rejects.toThrow(/taken: it is a folder/)
  await expect(writeAtomically(join(folder, 'absent', 'x'), 'x')).rejects.toThrow(/folder does not exist/)
  expect(readdirSync(folder)).toEqual(['taken'])
})

it('tells beforehand what cannot be written', async () => {
  const file = scratchFile('list.csv', 'old')
  await checkWritable(file)
  await checkWritable(join(dirname(file), 'new.csv'))
  await expect(checkWritable(dirname(file))).rejects.toThrow(/it is a folder/)
  await expect(checkWritable(join(dirname(file), 'absent', 'x'))).rejects.toThrow(/folder does not exist/)
  await expect(checkWritable('')).rejects.toThrow(/empty/)
})

it.skipIf(lacks('POSIX', 'links and pipes'))('keeps a link, permissions and a pipe', async () => {
  const file = scratchFile('private.csv', 'old')
  const [link, pipe] = ['link', 'pipe'].map((name) => join(dirname(file), name))
  chmodSync(file, 0o600)
  symlinkSync(file, link)
  await writeAtomically(link, 'new')
  expect(readFileSync(file, 'utf8')).toBe('new')
  expect(lstatSync(link).isSymbolicLink()).toBe(true)
  expect(lstatSync(file).mode & 0o777).toBe(0o600)

  const redirected = openSync(file, 'a')
  await writeAtomically(`/dev/fd/${redirected}`, 'er')
  closeSync(redirected)
  expect(readFileSync(file, 'utf8')).toBe('newer')

  execFileSync('mkfifo', [pipe])
  const [heard] = await Promise.all([readFile(pipe, 'utf8'), writeAtomically(pipe, 'through')])
  expect(heard).toBe('through')
  expect(lstatSync(pipe).isFIFO()).toBe(true)
})
