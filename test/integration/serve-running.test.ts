import { spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { readFileSync, renameSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { request } from 'node:http'
import { connect } from 'node:net'
import { join } from 'node:path'
import { json } from 'node:stream/consumers'
import { describe, expect, it } from 'vitest'
import { loadModel } from '../../src/runtime'
import { checksumOf, FORMAT_VERSION, viewOf } from '../../src/model/file/frame'
import { writeModel } from '../../src/model/file/write'
import { campContents } from '../support/model-contents'
import { lacks } from '../support/platform'
import { ratingRows, ratingsFolder, SMALL, smallRatings } from '../support/ratings-files'
import { BUILT_COMMAND, commandLine, startProcess } from '../support/run-command'
import { scratchFile, scratchFolder } from '../support/scratch'
import { keepCalling, PATIENTLY, send, serving } from '../support/serving'

const contents = campContents()
/** Models of one size, each of which opens with another item. */
const models = [0, 1, 2].map((place) => writeModel({ ...contents, opening: [place] }))
const OPENING = { body: { opening: true } }

describe.skipIf(lacks('POSIX', 'replacing and stopping a server'))('a running server', () => {
  it('follows its file however that is replaced, keeps a good model, and drops no request', async () => {
    const folder = scratchFolder()
    const [path, draft] = ['live.model', 'draft'].map((name) => join(folder, name))
    writeFileSync(path, models[0])
    const server = await serving([path, '--threads=2'])

    const calling = keepCalling(server.url)
    async function expectServing(place: number, stale = false): Promise<void> {
      const health = { status: 'ok', checksum: checksumOf(models[place]), stale }
      await expect.poll(async () => (await server.send('/health')).body, PATIENTLY).toEqual(health)
      const replies = await Promise.all(Array.from({ length: 10 }, () => server.send('/v1/next', OPENING)))
      for (const { body } of replies) expect(body.items[0].id).toBe(contents.items[place].id)
    }
    async function expectKept(place: number, cause: string): Promise<void> {
      const warning = new RegExp(`Keeping the model ${checksumOf(models[place])}\\. .*${cause}`)
      await expect.poll(server.log, PATIENTLY).toMatch(warning)
      await expectServing(place, true)
    }

    writeFileSync(draft, models[1])
    renameSync(draft, path)
    await expectServing(1)
    writeFileSync(path, models[2])
    await expectServing(2)
    for (const place of [0, 1]) {
      symlinkSync(scratchFile('release.model', models[place]), draft)
      renameSync(draft, path)
      await expectServing(place)
    }

    writeFileSync(
      path,
      models[2].map((byte, at) => (at === 900 ? ~byte : byte)),
    )
    await expectKept(1, 'checksum does not match')
    const newer = models[2].slice()
    viewOf(newer).setUint32(16, FORMAT_VERSION + 1, true)
    writeFileSync(path, newer)
    await expectKept(1, 'newer Icebreaker')
    rmSync(path)
    await expectKept(1, 'no such file')
    writeFileSync(path, models[1])
    await expectServing(1)
    writeFileSync(path, models[0])
    await expectServing(0)

    expect(await calling.stop()).toEqual([200])
    expect(await server.stop()).toBe(0)
    expect(server.log().match(/checksum does not match/g)).toHaveLength(1)
    expect(server.log()).toContain(`Loaded ${path}, with the checksum ${checksumOf(models[2])}.`)
  })

  it('follows a stored data set, says when it cannot, and drops no request', async () => {
    const home = scratchFolder()
    const cli = commandLine(home)
    const first = smallRatings()
    const second = ratingsFolder(ratingRows({ ...SMALL, ratings: 7000 }), 61)
    await cli.json('import', first, '--name=shop')
    const server = await serving(['shop', '--threads=1', '--ban=1'], { ICEBREAKER_HOME: home })
    const health = async () => (await server.send('/health')).body
    const before = await health()
    const calling = keepCalling(server.url)

    await cli.json('import', second, '--name=shop', '--replace', '--force')
    const output = join(scratchFolder(), 'shop.model')
    await cli.json('export-model', 'shop', '--ban=1', '--output', output)
    const checksum = checksumOf(readFileSync(output))
    expect(checksum).not.toBe(before.checksum)
    await expect.poll(health, PATIENTLY).toEqual({ status: 'ok', checksum, stale: false })

    await cli.json('delete', 'shop')
    await expect.poll(server.log, PATIENTLY).toContain('no longer a data set called "shop"')
    expect(await health()).toEqual({ status: 'ok', checksum, stale: true })
    expect((await server.send('/metrics')).body).toContain('icebreaker_model_stale 1')
    await cli.json('import', first, '--name=shop')
    await expect.poll(health, PATIENTLY).toEqual(before)

    expect(await calling.stop()).toEqual([200])
    expect(await server.stop()).toBe(0)
  })

  it('fails readiness at SIGTERM while it still answers, and waits no longer at Ctrl+C', async () => {
    const server = await serving([scratchFile('live.model', models[0]), '--threads=1', '--drain-delay=3600'])
    expect((await server.send('/ready')).status).toBe(200)
    void server.stop()
    await expect.poll(server.log, PATIENTLY).toContain('No longer ready')
    void server.stop()
    for (const path of ['/ready', '/health'])
      expect(await server.send(path)).toMatchObject({ status: 503, body: { status: 'stopping' } })
    expect(await server.send('/v1/next', OPENING)).toMatchObject({
      status: 200,
      headers: { connection: 'close' },
    })
    expect((await server.send('/metrics')).body).toContain('icebreaker_ready 0')
    expect(await server.stop('SIGINT')).toBe(0)
  })

  it('ends by itself after its wait, and says how many requests it cut', async () => {
    const server = await serving([scratchFile('live.model', models[0]), '--threads=1', '--drain-delay=3'])
    await server.send('/health')
    const begin = () =>
      request(`${server.url}/v1/next`, { method: 'POST', headers: { expect: '100-continue' } })
    await Promise.all(
      [begin(), begin()].map((sent) =>
        once(
          sent.on('error', () => {}),
          'continue',
        ),
      ),
    )
    expect(await server.stop()).toBe(0)
    expect(server.log()).toContain('Cut 2 requests, still open after 5 seconds.')
  })

  it('goes on serving after SIGHUP', async () => {
    const server = await serving([scratchFile('live.model', models[0]), '--threads=1'])
    process.kill(server.pid, 'SIGHUP')
    await expect.poll(server.log, PATIENTLY).toContain('Still serving after SIGHUP')
    expect((await server.send('/v1/next', OPENING)).status).toBe(200)
    expect(await server.stop()).toBe(0)
  })

  it('stops when its terminal closes', async ({ skip }) => {
    skip(spawnSync('script', ['-qec', 'true', '/dev/null']).status !== 0, "it needs util-linux's script")
    const path = scratchFile('live.model', models[0])
    const line = `exec '${process.execPath}' '${BUILT_COMMAND}' serve '${path}' --port=0 --threads=1`
    const { child: terminal } = startProcess(scratchFolder(), 'script', ['-qec', line, '/dev/null'])
    let shown = ''
    terminal.stdout!.on('data', (text) => (shown += text))
    await expect.poll(() => shown, PATIENTLY).toContain('Ctrl+C')
    terminal.kill('SIGKILL')
    const health = `${/Serving at (\S+)/.exec(shown)![1]}/health`
    await expect.poll(() => send(health).catch(({ code }) => code), PATIENTLY).toBe('ECONNREFUSED')
  })

  it.each(['SIGTERM', 'SIGINT'] as const)(
    'answers what is under way at %s, and exits with 0',
    async (signal) => {
      const delay = `--drain-delay=${signal === 'SIGINT' ? 3600 : 0}`
      const server = await serving([scratchFile('live.model', models[0]), '--threads=1', delay])
      const port = Number(new URL(server.url).port)
      const unused = connect(port, '127.0.0.1').resume()
      await once(unused, 'connect')
      // The server has this one's head, and waits for its body.
      const begun = request(`${server.url}/v1/recommend`, {
        method: 'POST',
        headers: { expect: '100-continue' },
      })
      await once(begun, 'continue')

      const exited = server.stop(signal)
      await once(unused, 'close')
      await expect(once(connect(port, '127.0.0.1'), 'connect')).rejects.toThrow('ECONNREFUSED')
      void server.stop(signal)
      const [response] = await once(begun.end('{"like":["1"]}'), 'response')
      expect(response.headers.connection).toBe('close')
      expect(await json(response)).toEqual((await loadModel(models[0])).recommend({ like: ['1'] }))
      expect(await exited).toBe(0)
    },
  )
})
