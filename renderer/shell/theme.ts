import { defineStore } from 'pinia'
import { ref, watchEffect } from 'vue'
import type { Theme } from '../contract'
import { host } from '../host'
import { remembered } from '../lib/remembered'

export const useTheme = defineStore('theme', () => {
  const choice = remembered<Theme>('theme', 'system')
  const query = matchMedia('(prefers-color-scheme: dark)')
  const systemIsDark = ref(query.matches)
  query.addEventListener('change', () => (systemIsDark.value = query.matches))

  watchEffect(() => host.setTheme(choice.value))
  watchEffect(() => {
    const system = systemIsDark.value ? 'dark' : 'light'
    document.documentElement.dataset.theme = choice.value === 'system' ? system : choice.value
  })

  return { choice }
})
