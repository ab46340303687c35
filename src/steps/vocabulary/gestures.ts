// The steps that move fingers over the screen.
import { use } from '../../page/abilities'
import { handle, scales, scrollTo } from '../../page/actions'
import { deviceOf, usualTouch } from '../../page/system'
import type { Topic } from '../built-in-step'

export const gestures: Topic = {
  title: 'Gestures',
  steps: [
    {
      phrases: [
        ['I scroll to {element}', '滚动到 {element}'],
        ['I scroll {direction} to {element}', '向{direction}滚动到 {element}'],
      ],
      meaning:
        'Scrolls until it is in view, and stops at the end of the list. With no direction it searches every way.',
      run: (context, { element, direction }) => scrollTo(context, element, direction),
    },
    {
      phrases: [['I swipe {direction}', '向{direction}滑动']],
      meaning: 'Moves a finger that way across the screen.',
      needs: 'swipe',
      run: (context, { direction }) => deviceOf(context).swipe(direction),
    },
    {
      phrases: [['I swipe {direction} on {element}', '在 {element} 上向{direction}滑动']],
      meaning: 'The same within an element.',
      needs: 'swipeOn',
      run: (context, { element, direction }) => handle(context, element, 'swipeOn', direction),
    },
    {
      phrases: [['I pull to refresh', '下拉刷新']],
      meaning: 'Drags the screen down slowly, and lets go.',
      needs: 'pull',
      run: (context) => deviceOf(context).pullToRefresh(),
    },
    {
      phrases: [['I pull {element} to refresh', '下拉刷新 {element}']],
      meaning: 'The same for one list.',
      needs: 'pullOn',
      run: (context, { element }) => handle(context, element, 'pullOn'),
    },
    {
      phrases: [['I pinch the screen', '双指缩小屏幕']],
      meaning: 'Closes two fingers.',
      needs: 'pinch',
      run: (context) => deviceOf(context).pinch(),
    },
    {
      phrases: [['I pinch {element}', '双指缩小 {element}']],
      meaning: 'The same within an element.',
      needs: 'pinchOn',
      run: (context, { element }) => handle(context, element, 'pinchOn', scales.pinch),
    },
    {
      phrases: [['I zoom the screen', '双指放大屏幕']],
      meaning: 'Spreads two fingers.',
      needs: 'pinch',
      run: (context) => deviceOf(context).zoom(),
    },
    {
      phrases: [['I zoom {element}', '双指放大 {element}']],
      meaning: 'The same within an element.',
      needs: 'pinchOn',
      run: (context, { element }) => handle(context, element, 'pinchOn', scales.zoom),
    },
    {
      phrases: [['I tap at {point}', '点击位置 {point}']],
      meaning: 'Taps so far across and so far down the screen, whatever is there. It waits for nothing.',
      needs: 'tapAt',
      run: (context, { point }) => use(context, 'tapAt', point),
    },
    {
      phrases: [['I touch the screen with these fingers:', '用以下手指触摸屏幕：']],
      meaning: 'Each row of the table is a finger, and its cells are the points that it passes. All move together.',
      needs: 'touch',
      table: 'fingers',
      run: (context, { fingers }) => use(context, 'touch', fingers, usualTouch),
    },
  ],
}
