import type { FastifyInstance, FastifyReply, FastifyRequest, RouteShorthandOptions } from 'fastify'
import type { Fields } from '../../contract/fields'
import { explained } from './bad-input'
import type { ModelThreads } from './model-threads'
import { JSON_TYPE } from './refusal'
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

/** The options of a route that hands its body or its query to the runtime. */
function checked(name: CallName, summary: string, part: 'body' | 'querystring'): RouteShorthandOptions {
  const parts: Record<string, Fields> = { querystring: {}, [part]: REQUESTS[name] }
  const schemas = Object.entries(parts).map(([key, fields]) => [key, requestSchema(fields, key === 'body')])
  return {
    schema: { ...described(name, summary), ...Object.fromEntries(schemas) },
    attachValidation: true,
    preHandler({ validationError, body, query }, _reply, done) {
      if (!validationError) return done()
      const { validation, validationContext: at } = validationError
      done(explained(validation[0], parts[at], at === 'body' ? body : query))
    },
  }
}

/** An address has only text. Nothing else is ever converted. */
function readLimit(request: FastifyRequest, _reply: FastifyReply, done: () => void): void {
  const query = request.query as Record<string, unknown>
  if (typeof query.limit === 'string' && /^\d+$/.test(query.limit)) query.limit = Number(query.limit)
  done()
}

export function addRoutes(app: FastifyInstance, { model, isStale }: Served): void {
  const answer = (name: CallName) => (request: FastifyRequest, reply: FastifyReply) => {
    reply.type(JSON_TYPE)
    return model.call(name, request.body ?? request.query, () => !request.socket.destroyed)
  }
  app.post('/v1/next', checked('next', 'Choose what to ask a person next', 'body'), answer('next'))
  app.post(
    '/v1/recommend',
    checked('recommend', 'Predict what a person will like', 'body'),
    answer('recommend'),
  )
  app.get(
    '/v1/search',
    { ...checked('search', 'Find items by title or id', 'querystring'), preValidation: readLimit },
    answer('search'),
  )
  app.get('/v1/info', { schema: described('info', 'Describe the model') }, () => model.info)
  app.get(HEALTH, { schema: { ...described('health', 'Check the server'), security: [] } }, () => ({
    status: 'ok',
    checksum: model.info.checksum,
    stale: isStale(),
  }))
  app.get('/openapi.json', { schema: { hide: true } }, () => app.swagger())
}
