import { defineStore } from 'pinia'
import type { ViewName } from '../contract'
import { remembered } from '../lib/remembered'

export const useNavigation = defineStore('navigation', () => {
  const view = remembered<ViewName>('view', 'rate')

  function show(name: ViewName) {
    view.value = name
  }

  return { view, show }
})
