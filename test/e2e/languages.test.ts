import type { Locator, Page } from 'playwright-core'
import { describe, expect, test } from 'vitest'
import { DEVICES, element, exportSite, ownPage } from '../support/element'
import { visits } from '../support/element-visit'
import { folderWith } from '../support/import-files'
import { canLaunch } from '../support/launch'
import { sayIn } from '../support/messages'
import { png, shopFiles } from '../support/pictures'
import { commandLine } from '../support/run-command'
import { scratchFolder } from '../support/scratch'
import {
  button,
  dialog,
  eventually,
  goTo,
  heading,
  importByDrop,
  inBrowser,
  overflow,
  pageTiles,
  press,
  see,
  settled,
  violations,
} from '../support/window'

const PHONE = [320, 640] as const
const ITEMS = Array.from({ length: 60 }, (_, at) => at + 1)

/** Neither is written in Latin letters, so any word in those has been left in English. */
const CASES = [
  {
    language: 'ar',
    name: 'Arabic',
    title: 'ميناء الشتاء',
    plot: 'حارس منارة يجد رسائل في الجليد. ',
    size: [60, 60],
  },
  {
    language: 'ja',
    name: 'Japanese',
    title: '冬の港',
    plot: '灯台守が氷の中から手紙を見つける。',
    size: [96, 54],
  },
]
type Case = (typeof CASES)[number]

const shop = ({ language, title, plot, size }: Case) =>
  folderWith({
    ...shopFiles(
      ITEMS.map((item) => ({
        image: `${item}.png`,
        description: 'A keeper of a lighthouse finds letters in the ice.',
        [`title_${language}`]: `${title} ${item}`,
        [`description_${language}`]: plot.repeat(3),
      })),
    ),
    ...Object.fromEntries(ITEMS.map((item) => [`${item}.png`, png(item, ...size)])),
  })

/** All that is shown or read out, with the text of a shadow root. */
const wordsIn = (scope: Locator) =>
  scope
    .locator('*')
    .evaluateAll((elements) =>
      elements.flatMap((element) => [
        ...[...element.childNodes].map((node) => (node instanceof Text ? node.data : '')),
        ...['aria-label', 'aria-description', 'aria-valuetext', 'title', 'placeholder'].map(
          (name) => element.getAttribute(name) ?? '',
        ),
      ]),
    )

/** Checks each screen, and takes the steps that the participants' screens and the element share. */
function visitor(page: Page, scope: Locator, { language, title, size }: Case, allowed: string[] = []) {
  const say = sayIn(language)
  const isMirrored = language === 'ar'
  // A card also gives the original title.
  const notWords = new RegExp(['Title \\d+', ...allowed].join('|'), 'g')

  async function check(text: string) {
    await see(scope, text)
    await settled(page)
    const texts = await wordsIn(scope)
    expect
      .soft(
        texts.filter((each) => /[a-z]{2}/i.test(each.replace(notWords, ''))),
        text,
      )
      .toEqual([])
    expect.soft(await overflow(page), text).toBe(0)
  }

  async function nameFavourite() {
    const field = page.getByRole('combobox', { name: say('searchLabel') })
    await field.fill('ψψψ')
    await check(say('favouritesHeading'))
    await field.fill(`${title} 12`)
    await page.getByRole('option').first().waitFor()
    await check(`${title} 12`)
    await page.getByRole('option').first().click()
    await check(say('favouritesAdded', { titles: [`${title} 12`], count: 1 }))
    await button(page, say('continue')).click()
  }

  async function pickFromPage() {
    await check(say('pageHeading'))
    const picture = pageTiles(page).first().locator('img')
    await eventually(async () => {
      const { width, height } = (await picture.boundingBox())!
      return width / height
    }).toBeCloseTo(size[0] / size[1], 1)

    const tile = (at: number) => pageTiles(page).nth(at).getByRole('button').first()
    await tile(0).focus()
    await page.keyboard.press(isMirrored ? 'ArrowLeft' : 'ArrowRight')
    // The key marked L, as it comes from a keyboard that is set to this language.
    await tile(1).dispatchEvent('keydown', { key: isMirrored ? 'م' : 'り', code: 'KeyL' })
    await eventually(() => tile(1).getAttribute('aria-pressed')).toBe('true')
    await tile(2).focus()
    await press(page, 'd')
    await check(say('dislikeCount', { count: 1 }))
    await eventually(() => violations(page)).toEqual([])
    await press(page, 'i')
    await check(say('done'))
    await button(dialog(page), say('close')).click()
  }

  /** The arrow that points to Like presses it. */
  async function likeCard() {
    await check(say('cardQuestion'))
    const [like, dislike] = await Promise.all(
      (['like', 'dislike'] as const).map(async (key) => (await button(page, say(key)).boundingBox())!.x),
    )
    expect(like < dislike).toBe(isMirrored)
    await button(page, say('dontKnow')).focus()
    await page.keyboard.press(isMirrored ? 'ArrowLeft' : 'ArrowRight')
  }

  return { say, check, nameFavourite, pickFromPage, likeCard }
}

inBrowser('A study in another language', (open) => {
  test('leaves no English on a participant’s phone', async () => {
    const [each] = CASES
    const app = await open()
    const { page } = app
    const root = page.locator('html')
    const languageOfPage = async () => [await root.getAttribute('lang'), await root.getAttribute('dir')]
    await importByDrop(app, shop(each), 'Shop')
    await goTo(page, 'Studies')
    await button(page, 'New study').click()
    await dialog(page).getByLabel('Name').fill('Pilot')
    await page.getByRole('checkbox', { name: /^Adaptive interview/ }).uncheck()
    await page.getByRole('checkbox', { name: /^Favourites, then 2 adaptive pages/ }).check()
    await dialog(page).getByRole('spinbutton', { name: 'Questions' }).fill('1')
    await dialog(page).getByLabel('Recommendations to judge').fill('1')
    await dialog(page).getByLabel('Consent text').fill(each.plot)
    await dialog(page).getByLabel('Participants’ language').selectOption({ label: each.name })
    await button(page, 'Create the study').click()
    await button(page, 'Enrol').click()
    const codeIn = async (condition: string) =>
      (await button(page.getByRole('row', { name: condition }), /^Start: /).getAttribute(
        'aria-label',
      ))!.slice(7)
    const codes = [await codeIn('Favourites'), await codeIn('Most-rated')]
    await button(page, 'Start participant mode').click()
    await app.resize(...PHONE)

    const { say, check, ...steps } = visitor(page, page.locator('#app'), each, [...codes, 'leave'])
    async function begin(code: string) {
      await check(say('welcome'))
      await page.getByLabel(say('yourCode')).fill(code)
      await button(page, say('begin')).click()
      await check(say('consentHeading'))
      await button(page, say('agree')).click()
    }

    await page.getByLabel(say('yourCode')).fill('000')
    await button(page, say('begin')).click()
    await check(say('codeUnknown', { code: '000' }))
    expect(await languageOfPage()).toEqual([each.language, 'rtl'])
    await begin(codes[0])
    await steps.nameFavourite()
    await steps.pickFromPage()
    await button(page, say('nextPage')).click()
    await check(say('pageNumberOf', { number: 2, total: 2 }))
    await page.reload()
    await check(say('pageNumberOf', { number: 2, total: 2 }))
    await button(page, say('changeParticipant')).click()
    await check(say('changeHeading'))
    await button(page, say('nextParticipant')).click()

    await begin(codes[1])
    await steps.likeCard()
    await check(say('part1Done'))
    await button(page, say('undoAnswer')).click()
    await steps.likeCard()
    await check(say('part1Done'))
    await button(page, say('goOn')).click()
    await check(say('judgeQuestion'))
    await press(page, '4')
    await check(say('effortQuestion'))
    await button(page, say('skipAndFinish', { count: 2 })).click()
    await check(say('thanksAbout'))
    await button(page, say('leaveMode')).click()
    await check(say('leaveHeading'))
    await dialog(page).getByRole('textbox').fill('leave')
    await button(dialog(page), say('leave')).click()

    await heading(page, 'Pilot').waitFor()
    await see(page, `Participants’ screens are in ${each.name}.`)
    expect(await languageOfPage()).toEqual(['en', 'ltr'])
  })
})

describe.skipIf(!canLaunch('chromium'))('The element in another language', () => {
  let site: string
  const { open } = visits(() => site)

  test.each(CASES)('leaves no English on a visitor’s phone in $name', async (each) => {
    site = await exportSite(commandLine(scratchFolder()), shop(each), '--page-size', '8')
    const phone = { ...DEVICES.phone, viewport: { width: PHONE[0], height: PHONE[1] } }
    const visit = async (attributes: string) => {
      const { page } = await open(ownPage(element(`lang="${each.language}" ${attributes}`)), phone)
      return { page, ...visitor(page, page.locator('icebreaker-onboarding'), each) }
    }

    const pages = await visit('')
    const { say } = pages
    await pages.nameFavourite()
    await pages.pickFromPage()
    await button(pages.page, say('skipToPredictions')).click()
    await pages.check(say('predictionsHeading'))

    const cards = await visit('flow="cards" pages="1"')
    await cards.likeCard()
    await cards.check(say('predictionsHeading'))
    expect(await cards.page.getByText(say('nothingLiked')).count()).toBe(0)
  })
})
