import { provide } from 'vue'
import { SURROUNDINGS } from '../lib/surroundings'
import { useNotices } from './notices'
import { usePictures } from '../data/pictures'
import { useWords } from '../data/words'

/** In the app, a screen has the whole window. */
export function provideSurroundings(): void {
  const { fail, tell } = useNotices()
  provide(SURROUNDINGS, {
    words: useWords(),
    pictures: usePictures(),
    root: document,
    mayTakeFocus: () => true,
    scrollToTop: () => window.scrollTo(0, 0),
    fail,
    tell,
  })
}
