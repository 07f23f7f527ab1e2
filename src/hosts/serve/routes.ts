import type { FastifyInstance, FastifyRequest } from 'fastify'
import { checkRequest } from '../../common/check'
import { invalidOption } from '../../common/errors'
import { quoted } from '../../common/wording'
import type { ModelThreads } from './model-threads'
import { JSON_TYPE, Refusal } from './refusal'
import { type CallName, REQUESTS } from './requests'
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

/** An address has only text. Nothing else is ever converted. */
function queryOf({ query }: FastifyRequest): unknown {
  const { limit } = query as Record<string, unknown>
  return typeof limit === 'string' && /^\d+$/.test(limit) ? { ...query!, limit: Number(limit) } : query
}

export function addRoutes(app: FastifyInstance, { model, isStale }: Served): void {
  function addCall(method: 'GET' | 'POST', name: CallName, summary: string): void {
    const hasBody = method === 'POST'
    const input = { [hasBody ? 'body' : 'querystring']: requestSchema(REQUESTS[name], hasBody) }
    app.route({
      method,
      url: `/v1/${name}`,
      schema: { ...described(name, summary), ...input },
      async handler(request, reply) {
        const checked = checkRequest(REQUESTS[name], hasBody ? bodyOf(request) : queryOf(request))
        reply.type(JSON_TYPE)
        return model.call(name, checked, () => !request.socket.destroyed)
      },
    })
  }

  addCall('POST', 'next', 'Choose what to ask a person next')
  addCall('POST', 'recommend', 'Predict what a person will like')
  addCall('GET', 'search', 'Find items by title or id')
  app.get('/v1/info', { schema: described('info', 'Describe the model') }, () => model.info)
  app.get(HEALTH, { schema: { ...described('health', 'Check the server'), security: [] } }, () => ({
    status: 'ok',
    checksum: model.info.checksum,
    stale: isStale(),
  }))
  app.get('/openapi.json', { schema: { hide: true } }, () => app.swagger())
}
