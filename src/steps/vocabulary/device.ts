// The steps that deal with the device around the app, and with its alerts.
import { posix } from 'node:path'
import { use } from '../../page/abilities'
import { expectTrue, expectWording } from '../../page/waiting/facts'
import { deviceOf, expectAlert, expectNotification } from '../../page/system'
import type { Topic } from '../built-in-step'

export const alerts: Topic = {
  title: 'Alerts',
  steps: [
    {
      phrases: [['I see the alert {words}', '看到弹窗 {words}']],
      meaning: "Waits for a browser's dialog, a phone's alert or a prompt for a permission that has these words.",
      needs: 'alert',
      run: (context, { words }) => expectAlert(context, words),
    },
    {
      phrases: [['I do not see an alert', '看不到弹窗']],
      meaning: 'Waits until there is none.',
      needs: 'alert',
      run: (context) => expectAlert(context, undefined),
    },
    {
      phrases: [['I accept the alert', '确认弹窗']],
      meaning: 'Waits for one, and answers OK or Allow.',
      needs: 'answerAlert',
      run: (context) => deviceOf(context).acceptAlert(),
    },
    {
      phrases: [['I dismiss the alert', '取消弹窗']],
      meaning: "Waits for one, and answers Cancel or Don't Allow.",
      needs: 'answerAlert',
      run: (context) => deviceOf(context).dismissAlert(),
    },
    {
      phrases: [['I answer the alert with {text}', '在弹窗中输入 {text} 并确认']],
      meaning: 'Types into its field, and accepts it.',
      needs: 'answerAlert',
      run: (context, { text }) => deviceOf(context).acceptAlert(text),
    },
  ],
}

export const device: Topic = {
  title: 'The device',
  steps: [
    {
      phrases: [['I go to the home screen', '回到桌面']],
      meaning: 'Leaves the app running in the background.',
      needs: 'home',
      run: (context) => deviceOf(context).home(),
    },
    {
      phrases: [['I press the key code {count}', '按下键码 {count}']],
      meaning: "Presses one of Android's key codes.",
      needs: 'pressKeyCode',
      run: (context, { count }) => deviceOf(context).pressKeyCode(count),
    },
    {
      phrases: [['I hide the keyboard', '收起键盘']],
      meaning: 'Makes sure that none shows.',
      needs: 'hideKeyboard',
      run: (context) => deviceOf(context).hideKeyboard(),
    },
    {
      phrases: [['I see the keyboard', '看到键盘']],
      meaning: 'Waits until it shows.',
      needs: 'keyboardShown',
      run: (context) => expectTrue(context, 'The keyboard did not appear', () => use(context, 'keyboardShown')),
    },
    {
      phrases: [['I do not see the keyboard', '看不到键盘']],
      meaning: 'Waits until it does not.',
      needs: 'keyboardShown',
      run: (context) =>
        expectTrue(context, 'The keyboard did not go', async () => !(await use(context, 'keyboardShown'))),
    },
    {
      phrases: [['I lock the device', '锁定屏幕']],
      meaning: 'Turns the screen off.',
      needs: 'setLocked',
      run: (context) => deviceOf(context).lock(),
    },
    {
      phrases: [['I unlock the device', '解锁屏幕']],
      meaning: 'Turns it on, and goes past the lock screen.',
      needs: 'setLocked',
      run: (context) => deviceOf(context).unlock(),
    },
    {
      phrases: [['the device is locked', '屏幕已锁定']],
      meaning: 'Waits until it is.',
      needs: 'locked',
      run: (context) => expectTrue(context, 'The device did not lock', () => use(context, 'locked')),
    },
    {
      phrases: [['the device is unlocked', '屏幕已解锁']],
      meaning: 'Waits until it is not.',
      needs: 'locked',
      run: (context) => expectTrue(context, 'The device did not unlock', async () => !(await use(context, 'locked'))),
    },
    {
      phrases: [['I rotate the device to {orientation}', '把设备旋转为{orientation}']],
      meaning: 'Turns the screen.',
      needs: 'rotate',
      run: (context, { orientation }) => deviceOf(context).rotate(orientation),
    },
    {
      phrases: [['I shake the device', '摇一摇设备']],
      meaning: 'Shakes it once.',
      needs: 'shake',
      run: (context) => deviceOf(context).shake(),
    },
    {
      phrases: [['I go offline', '断开网络']],
      meaning: 'Cuts every way to the network.',
      needs: 'setOnline',
      run: (context) => deviceOf(context).setOnline(false),
    },
    {
      phrases: [['I go online', '恢复网络']],
      meaning: 'Opens them again.',
      needs: 'setOnline',
      run: (context) => deviceOf(context).setOnline(true),
    },
    {
      phrases: [['I turn {switch} {radio}', '{switch}{radio}']],
      meaning: 'Sets one of them alone.',
      needs: 'setRadio',
      run: (context, slots) => deviceOf(context).setRadio(slots.radio, slots.switch === 'on'),
    },
    {
      phrases: [['I set the location to {place}', '把定位设为 {place}']],
      meaning: 'In degrees, as in `48.8584, 2.2945`.',
      needs: 'setLocation',
      run: (context, { place }) => use(context, 'setLocation', place),
    },
    {
      phrases: [['I set the locale to {locale}', '把语言区域设为 {locale}']],
      meaning: 'Such as `zh-CN`. An app may need a restart to show it.',
      needs: 'setLocale',
      run: (context, { locale }) => deviceOf(context).setLocale(locale),
    },
    {
      phrases: [['I set the clipboard to {text}', '把剪贴板设为 {text}']],
      meaning: 'Copies plain text.',
      needs: 'setClipboard',
      run: (context, { text }) => deviceOf(context).setClipboard(text),
    },
    {
      phrases: [['the clipboard has the text {text}', '剪贴板的文本是 {text}']],
      meaning: 'Waits until it reads the same.',
      needs: 'clipboard',
      run: (context, { text }) =>
        expectWording(context, 'The clipboard', ['reads', text], () => use(context, 'clipboard')),
    },
    {
      phrases: [['I push the file {file} to {path}', '把文件 {file} 推送到 {path}']],
      meaning: "Copies it from the suite's folder to the device.",
      needs: 'pushFile',
      run: (context, { file, path }) => deviceOf(context).pushFile(file, path),
    },
    {
      phrases: [['I pull the file {path}', '拉取文件 {path}']],
      meaning: 'Waits until the device has it, and attaches it to the report.',
      needs: 'pullFile',
      run: async (context, { path }) =>
        context.attach(posix.basename(path), 'application/octet-stream', await deviceOf(context).pullFile(path)),
    },
    {
      phrases: [['the file {path} contains the text {words}', '文件 {path} 包含文本 {words}']],
      meaning: 'Waits until that file on the device does.',
      needs: 'pullFile',
      run: (context, { path, words }) =>
        expectWording(context, `The file ${path}`, ['contains', words], async () =>
          (await use(context, 'pullFile', path))?.toString(),
        ),
    },
    {
      phrases: [['I open the notifications', '打开通知栏']],
      meaning: 'Pulls the shade down.',
      needs: 'openNotifications',
      run: (context) => deviceOf(context).openNotifications(),
    },
    {
      phrases: [['I see the notification {words}', '收到通知 {words}']],
      meaning: 'Waits until one with these words is posted.',
      needs: 'notifications',
      kind: 'event',
      run: (context, { words }) => expectNotification(context, words),
    },
  ],
}
