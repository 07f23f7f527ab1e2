import type { FastifyInstance, FastifyRequest } from 'fastify'
import { invalidOption } from '../../common/errors'
import { quoted } from '../../common/wording'
import type { ModelThreads } from './model-threads'
import { fromQuery, QUERY } from './query'
import { JSON_TYPE, Refusal } from './refusal'
import { type CallName, checkCall, REQUESTS } from './requests'
import { named, REPLIES, requestSchema } from './schemas'

/** The one route that needs no token, since a load balancer has none. */
export const HEALTH = '/health'

export interface Served {
  model: ModelThreads
  isStale(): boolean
}

function described(name: keyof typeof REPLIES, summary: string) {
  const response = { 200: REPLIES[name], default: named('Error', 'The cause of a refusal or a failure.') }
  return { operationId: name, summary, response }
}

function bodyOf({ body, query }: FastifyRequest): unknown {
  if (body === undefined)
    throw new Refusal('invalid-json', 'The body is empty. Send a JSON object, which is {} before any answer.')
  const [stray] = Object.keys(query as object)
  if (stray === undefined) return body
  throw invalidOption(`${quoted(stray)} is in the address, but this call reads only its JSON body.`, stray)
}

export function addRoutes(app: FastifyInstance, { model, isStale }: Served): void {
  function addCall(
    method: 'GET' | 'POST',
    name: CallName,
    summary: string,
    operationId: string = name,
  ): void {
    const hasBody = method === 'POST'
    const input = hasBody
      ? { body: requestSchema(REQUESTS[name], true) }
      : { querystring: requestSchema(QUERY, false) }
    app.route<{ Querystring: Record<string, string | string[]> }>({
      method,
      url: `/v1/${name}`,
      schema: { ...described(name, summary), operationId, ...input },
      async handler(request, reply) {
        const checked = checkCall(name, hasBody ? bodyOf(request) : fromQuery(request.query))
        reply.type(JSON_TYPE)
        return model.call(name, checked, () => !request.socket.destroyed)
      },
    })
  }

  addCall('POST', 'next', 'Choose what to ask a person next')
  addCall('POST', 'recommend', 'Predict what a person will like')
  addCall('GET', 'search', 'Find items by title, creator or id')
  addCall('POST', 'search', 'Find items, with filters that are too long for an address', 'searchByBody')
  app.get('/v1/info', { schema: described('info', 'Describe the model') }, () => model.info)
  app.get(HEALTH, { schema: { ...described('health', 'Check the server'), security: [] } }, () => ({
    status: 'ok',
    checksum: model.info.checksum,
    stale: isStale(),
  }))
  app.get('/openapi.json', { schema: { hide: true } }, () => app.swagger())
}
