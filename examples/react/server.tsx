// Renders the shop's page for each request. Vite serves what it has built, and the model from public/.
import { readFileSync } from 'node:fs'
import { renderToString } from 'react-dom/server'
import { preview } from 'vite'
import { Shop, type ShopProps } from './Shop'

const template = readFileSync('dist/index.html', 'utf8')
const server = await preview({
  appType: 'custom',
  preview: { host: '127.0.0.1', port: Number(process.env.PORT ?? 4173) },
})

for (const lang of ['en', 'es'] as const)
  server.middlewares.use(`/${lang}`, (_, response) => {
    const props: ShopProps = { lang, bought: ['toy-story-1995'] }
    const shop = renderToString(
      <div id="shop" data-props={JSON.stringify(props)}>
        <Shop {...props} />
      </div>,
    )
    response.setHeader('content-type', 'text/html')
    response.end(template.replace('lang="en"', `lang="${lang}"`).replace('<!-- shop -->', () => shop))
  })

const [address] = server.resolvedUrls!.local
console.log(`Open ${address}en or ${address}es`)
