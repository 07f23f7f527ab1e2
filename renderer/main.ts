import '@fontsource-variable/fraunces/opsz.css'
import '@fontsource-variable/inter/index.css'
import './styles/tokens.css'
import './styles/base.css'
import './styles/controls.css'
import './styles/forms.css'
import './styles/layout.css'
import './styles/reports.css'
import { createPinia } from 'pinia'
import { createApp } from 'vue'
import App from './App.vue'
import { rescueLostFocus, unfoldInvalidFields } from './lib/focus'
import { noteHowControlsAreReached } from './lib/keys'
import { ignoreSecondPresses } from './lib/once'
import { followBrowserHistory } from './shell/browser-history'
import { obeyMenu } from './shell/menu'
import { useNotices } from './shell/notices'

const app = createApp(App).use(createPinia())
// Whatever an event handler or a watcher throws is shown, so they need no error handling of their own.
app.config.errorHandler = (error) => useNotices().fail(error)
app.mount('#app')
noteHowControlsAreReached()
ignoreSecondPresses(window)
rescueLostFocus()
unfoldInvalidFields()
obeyMenu()
followBrowserHistory()
