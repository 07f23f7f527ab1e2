import { execFile, spawn } from 'node:child_process'
import { once } from 'node:events'
import { cpSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import { promisify } from 'node:util'
import type { Browser } from 'playwright-core'
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import spanish from '../../renderer/messages/es.json'
import { loadModel, type Model } from '../../src/runtime'
import { listen, serveSite } from '../support/element'
import { tileTitles, titlesOf } from '../support/element-visit'
import { canLaunch, openChromium, projectRoot } from '../support/launch'
import { commandLine } from '../support/run-command'
import { scratchFolder } from '../support/scratch'
import {
  button,
  eventually,
  heading,
  pageTiles,
  PATIENCE_MS,
  see,
  settled,
  violations,
} from '../support/window'

const json = (...path: string[]) => JSON.parse(readFileSync(join(...path), 'utf8'))
const VITE = 'node_modules/vite/bin/vite.js'

describe('icebreaker/element in a project of its own', () => {
  const project = scratchFolder()
  const node = (...args: string[]) =>
    promisify(execFile)(process.execPath, args, {
      cwd: project,
      env: { ...process.env, NODE_ENV: undefined },
    }).catch((error) => {
      throw new Error(`${error.message}\n${error.stdout}`)
    })

  // The example, with the built package as npm would unpack it, and the other packages from this checkout.
  beforeAll(() => {
    cpSync(join(projectRoot, 'examples/react'), project, { recursive: true })
    for (const path of ['package.json', 'out/element'])
      cpSync(join(projectRoot, path), join(project, 'node_modules/icebreaker', path), { recursive: true })
    mkdirSync(join(project, 'node_modules/@types'))
    for (const name of [...Object.keys(json(project, 'package.json').dependencies), 'vue', '@vitejs'])
      symlinkSync(join(projectRoot, 'node_modules', name), join(project, 'node_modules', name), 'junction')
  })

  test('the React example asks for the packages that it is tested with', () =>
    expect(json(projectRoot, 'package.json').devDependencies).toMatchObject(
      json(project, 'package.json').dependencies,
    ))

  test("does nothing in Node, but for Vue's own bookkeeping", async () => {
    const script = `const before = Reflect.ownKeys(globalThis)
      await import('icebreaker/element')
      console.log(Reflect.ownKeys(globalThis).filter((key) => !before.includes(key) && !/^__VUE_/.test(String(key))))`
    expect(await node('--input-type=module', '--eval', script)).toEqual({ stdout: '[]\n', stderr: '' })
  })

  test('has types that take the React example, and refuse a misuse', async () => {
    writeFileSync(
      join(project, 'misuse.tsx'),
      `// @ts-expect-error There is no such flow.
      export const flow = <icebreaker-onboarding flow="carousel" />
      // @ts-expect-error An id is text.
      export const answers = <icebreaker-onboarding answers={{ like: [7] }} />
      // @ts-expect-error There is no such message.
      export const messages = <icebreaker-onboarding messages={{ greeting: 'Hello' }} />
      document.querySelector('icebreaker-onboarding')?.restart()
      addEventListener('icebreaker-complete', ({ detail }) => detail.predictions[0].title.trim())`,
    )
    expect((await node('node_modules/typescript/bin/tsc')).stdout).toBe('')
  })

  describe.skipIf(!canLaunch('chromium'))('bundled by Vite', () => {
    let browser: Browser
    let model: Model
    beforeAll(async () => {
      const [command, file] = [commandLine(scratchFolder()), join(project, 'public/icebreaker.model')]
      mkdirSync(join(project, 'public'))
      await command.json('demo')
      await command.json('export-model', 'Demo', '--output', file)
      model = await loadModel(readFileSync(file))
      browser = await openChromium()
    })
    afterAll(() => browser?.close())

    /** The test fails on an error or a warning in the console, where React tells of a hydration that went wrong. */
    async function open(url: string) {
      const page = await browser.newPage({ reducedMotion: 'reduce' })
      const [problems, requests]: string[][] = [[], []]
      page.on('pageerror', (error) => problems.push(error.message))
      page.on('console', (message) => /error|warning/.test(message.type()) && problems.push(message.text()))
      page.on('request', (request) => requests.push(request.url()))
      page.setDefaultTimeout(PATIENCE_MS)
      onTestFinished(async () => {
        await page.close()
        expect(problems.filter((text) => !text.startsWith('Failed to load resource'))).toEqual([])
      })
      const heard = await listen(page)
      await page.goto(url)
      return { page, heard, requests }
    }

    test('runs the React example, rendered on the server and hydrated, in Spanish', async () => {
      await node(VITE, 'build')
      const server = spawn(process.execPath, ['--import', 'tsx', 'server.tsx'], {
        cwd: project,
        env: { ...process.env, PORT: '0' },
        stdio: ['ignore', 'pipe', 'inherit'],
      })
      onTestFinished(() => void server.kill())
      const [line] = await Promise.race([once(createInterface(server.stdout), 'line'), once(server, 'exit')])
      expect(line).toMatch(/^Open .*\/es$/)
      const url = line.split(' ').at(-1)
      expect(await (await fetch(url)).text()).toContain('<h1>Hola</h1>')

      const { page, heard, requests } = await open(url)
      const [bought, where] = ['toy-story-1995', { year: { $gte: 2000 } }]
      const recent = model.next({ like: [bought], where, count: 12, opening: true })
      await eventually(() => tileTitles(page)).toEqual(titlesOf(recent))
      await heading(page, /^¿Cuáles volverías a ver\?/).waitFor()
      await settled(page)
      await pageTiles(page).first().click()
      await eventually(() => violations(page)).toEqual([])

      await page.getByLabel('Solo desde 2000').uncheck()
      const any = model.next({ like: [bought], count: 12, opening: true })
      expect(titlesOf(any)).not.toEqual(titlesOf(recent))
      await eventually(() => tileTitles(page)).toEqual(titlesOf(any))
      await settled(page)
      await button(page, spanish.skipToPredictions).click()
      const like = [bought, recent.items[0].id]
      await see(page.locator('output'), `Empieza por ${model.recommend({ like }).items[0].title}`)
      expect(await heard('complete')).toMatchObject([{ answers: { like } }])

      expect(page.workers()).toHaveLength(1)
      const chunks = requests.flatMap((each) => /assets\/(ar|de|es|fr|ja|pt|scorer)\b/.exec(each)?.[1] ?? [])
      expect(chunks).toEqual(['es'])
    })

    test('takes properties from Vue', async () => {
      mkdirSync(join(project, 'vue'))
      const files = {
        'vite.config.js': `import vue from '@vitejs/plugin-vue'
          const isCustomElement = (tag) => tag === 'icebreaker-onboarding'
          export default { publicDir: '../public', plugins: [vue({ template: { compilerOptions: { isCustomElement } } })] }`,
        'index.html': `<!doctype html><main></main><script type="module">
          import { createApp } from 'vue'
          import Shop from './Shop.vue'
          createApp(Shop).mount('main')</script>`,
        'Shop.vue': `<script setup>
          import 'icebreaker/element'
          import { reactive, ref } from 'vue'
          const [where, best] = [ref({ year: { $lt: 1990 } }), ref()]
          const answers = reactive({ favourites: ['toy-story-1995'] })
          </script>
          <template>
            <button @click="where = undefined">Any year</button>
            <icebreaker-onboarding model="/icebreaker.model" :favourites="false" :pages="1" :page-size="4"
              :new-items="0" :where :answers :messages="{ pageHeading: 'Choose' }"
              @icebreaker-complete="best = $event.detail.predictions[0].title" />
            <output>{{ best }}</output>
          </template>`,
      }
      for (const [name, text] of Object.entries(files)) writeFileSync(join(project, 'vue', name), text)
      await node(VITE, 'build', 'vue')
      const built = join(project, 'vue/dist')
      // Vue's own Trusted Types policy is not one that the strict policy allows.
      const { origin } = await serveSite(built, {
        '/index.html': (_, response) => response.end(readFileSync(join(built, 'index.html'))),
      })

      const { page, heard } = await open(origin)
      const given = { favourites: ['toy-story-1995'], newItems: 0 }
      const pageOf = (limits = {}) => titlesOf(model.next({ ...given, ...limits, count: 4 }))
      await eventually(() => tileTitles(page)).toEqual(pageOf({ where: { year: { $lt: 1990 } } }))
      await heading(page, /^Choose.*Page 1 of 1/).waitFor()
      await button(page, 'Any year').click()
      await eventually(() => tileTitles(page)).toEqual(pageOf())
      await settled(page)
      await button(page, 'Skip to my predictions').click()
      await see(page.locator('output'), model.recommend(given).items[0].title)
      expect(await heard('complete')).toMatchObject([{ answers: given }])
    })
  })
})
