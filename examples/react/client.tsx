import { StrictMode } from 'react'
import { hydrateRoot } from 'react-dom/client'
import { Shop, type ShopProps } from './Shop'

const root = document.getElementById('shop')!
const props: ShopProps = JSON.parse(root.dataset.props!)

hydrateRoot(
  root,
  <StrictMode>
    <Shop {...props} />
  </StrictMode>,
)
