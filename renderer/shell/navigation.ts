import { defineStore } from 'pinia'
import { remembered } from '../lib/remembered'

export type ViewName = 'rate' | 'lists' | 'compare' | 'studies' | 'data' | 'help'

export const useNavigation = defineStore('navigation', () => {
  const view = remembered<ViewName>('view', 'rate')

  function show(name: ViewName) {
    view.value = name
  }

  return { view, show }
})
