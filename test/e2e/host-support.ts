import { join } from 'node:path'
import type { Page } from 'playwright-core'
import { build, type Rolldown } from 'vite'
import type { Host } from '../../src/contract/host'
import { projectRoot } from '../support/launch'

declare global {
  /** In the page, after `exposeHost`. */
  const host: Host<DataTransfer>
}

/** Puts the renderer's `host` where a test can call it, so that the transports are tested apart from any screen. */
export async function exposeHost(page: Page): Promise<void> {
  const [{ output }] = (await build({
    configFile: false,
    logLevel: 'silent',
    define: { 'process.env.NODE_ENV': '"production"' },
    build: {
      write: false,
      lib: { entry: join(projectRoot, 'renderer/host/index.ts'), formats: ['iife'], name: 'exposed' },
    },
  })) as Rolldown.RolldownOutput[]
  await page.waitForLoadState()
  await page.evaluate(`(() => { ${output[0].code}; window.host = exposed.host })()`)
}
