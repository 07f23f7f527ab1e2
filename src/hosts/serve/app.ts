import cors from '@fastify/cors'
import swagger, { type SwaggerOptions } from '@fastify/swagger'
import Fastify, { type FastifyInstance, type FastifyReply, type FastifyRequest } from 'fastify'
import { version } from '../../../package.json'
import { messageOf } from '../../common/errors'
import { grouped, quoted } from '../../common/wording'
import { type Access, checkCaller, checkPreflight } from './access'
import { parseBody, refusalOf, refuseConnection } from './bad-input'
import { JSON_TYPE, Refusal } from './refusal'
import { LIMITS } from './requests'
import { addRoutes, HEALTH, type Served } from './routes'
import { FILTER_PARTS, REPLY_PARTS } from './schemas'

function documentOptions({ token }: Access): SwaggerOptions {
  const description = `Chooses which items to ask a new user about, and predicts what they will like. Nothing is kept about a person, so every call takes all their answers so far. A field that is null counts as left out. A body may have ${grouped(LIMITS.bodyBytes)} bytes.`
  return {
    openapi: {
      openapi: '3.1.0',
      info: { title: 'Icebreaker', version, description },
      ...(token !== undefined && {
        components: { securitySchemes: { token: { type: 'http', scheme: 'bearer' } } },
        security: [{ token: [] }],
      }),
    },
    refResolver: { buildLocalReference: ({ $id }) => String($id) },
  }
}

function refuseUnknownRoute({ server, url }: FastifyRequest, reply: FastifyReply): never {
  const [path] = url.split('?')
  const methods = (['GET', 'POST'] as const).filter((method) => server.hasRoute({ method, url: path }))
  if (methods.length === 0)
    throw new Refusal('not-found', `There is no route ${quoted(path)}. /openapi.json lists them.`)
  reply.header('allow', methods.join(', '))
  throw new Refusal('wrong-method', `${path} is called by ${methods.join(' or ')}.`)
}

/** The routes, behind their guards, with one shape for every error. */
export async function buildApp(
  served: Served,
  access: Access,
  log: (text: string) => void,
): Promise<FastifyInstance> {
  function refuse(error: unknown, request: FastifyRequest, reply: FastifyReply): void {
    const known = refusalOf(error)
    if (!known && !request.socket.destroyed) log(`${request.routeOptions.url} failed: ${messageOf(error)}`)
    const { code, status, body } =
      known ?? new Refusal('internal', "The call failed. The server's log has the cause.")
    if (code === 'unauthorized') reply.header('www-authenticate', 'Bearer')
    if (code === 'busy') reply.header('retry-after', 1)
    reply.code(status).type(JSON_TYPE).send(body)
  }

  const app = Fastify({
    bodyLimit: LIMITS.bodyBytes,
    requestTimeout: LIMITS.sendingSeconds * 1000,
    http: { headersTimeout: LIMITS.sendingSeconds * 1000, connectionsCheckingInterval: 1000 },
    frameworkErrors: refuse,
    clientErrorHandler: refuseConnection,
  })
  app.setErrorHandler(refuse).setNotFoundHandler(refuseUnknownRoute)
  // The schemas only describe requests and replies, so that neither can differ from the runtime's.
  app.setValidatorCompiler(() => () => true)
  app.setSerializerCompiler(() => (data) => JSON.stringify(data))
  app.removeAllContentTypeParsers()
  app.addContentTypeParser('*', { parseAs: 'buffer' }, async ({ is404 }: FastifyRequest, body: Buffer) =>
    is404 ? undefined : parseBody(body),
  )

  // In this order: a preflight carries no token, and a page must be able to read that its token is wrong.
  app.addHook('onRequest', async ({ raw }) => checkPreflight(raw, access))
  if (access.origins.length > 0)
    await app.register(cors, {
      origin: access.origins,
      maxAge: 7200,
      strictPreflight: false,
      exposedHeaders: 'Retry-After',
    })
  app.addHook('onRequest', async ({ raw, routeOptions }) => {
    if (routeOptions.url !== HEALTH) checkCaller(raw, access)
  })

  await app.register(swagger, documentOptions(access))
  for (const [$id, schema] of Object.entries({ ...REPLY_PARTS, ...FILTER_PARTS }))
    app.addSchema({ $id, ...schema })
  addRoutes(app, served)
  return app
}
