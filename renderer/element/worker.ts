// The scorer as a file of its own: the module's worker, and the classic script's, which a page may run too.
import { answerOrders, startScorer } from './scorer'

if (typeof document === 'undefined') answerOrders()
else Reflect.set(window, Symbol.for('icebreaker-scorer'), startScorer)
