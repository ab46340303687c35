/** A dialog in Android's own views and ids. */
import type { Toolkit } from '../model/app-model'
import type { DialogKind } from '../model/dialogs'
import { makeView, type Rect, type View } from '../model/view'
import { inShapeOf } from './toolkits'

export function dialogWindow(
  popup: View,
  kind: DialogKind,
  appId: string,
  toolkit: Toolkit | undefined,
  screen: Rect,
): { view: View; owner: string } {
  // Compose and Flutter draw an app's dialogs and menus themselves, with no ids, and Flutter in the app's own window.
  if ((kind === 'alert' || kind === 'menu') && (toolkit === 'compose' || toolkit === 'flutter')) {
    const content = { ...popup, children: popup.children.map((view) => ({ ...view, id: undefined })) }
    const barrier = makeView({
      key: `${popup.key}:barrier`,
      kind: 'overlay',
      label: 'Dismiss',
      clickable: true,
      frame: screen,
    })
    const route = makeView({
      key: `${popup.key}:route`,
      kind: 'container',
      frame: screen,
      children: [content, barrier],
    })
    return { view: inShapeOf(toolkit, toolkit === 'flutter' ? route : content), owner: appId }
  }
  if (kind === 'menu') {
    const rows = popup.children.map((row) => ({
      ...row,
      id: 'android:id/text1',
      class: 'android.widget.CheckedTextView',
    }))
    const list = makeView({
      key: `${popup.key}:list`,
      kind: 'container',
      class: 'android.widget.ListView',
      frame: popup.frame,
      children: rows,
    })
    return { view: { ...popup, children: [list] }, owner: appId }
  }
  const children = popup.children.map((view) => {
    const id = view.id ?? ''
    return {
      ...view,
      id: ids[kind]?.[id] ?? (id === 'input' ? id : `android:id/${id === 'title' ? 'alertTitle' : id}`),
    }
  })
  const owner = kind === 'alert' ? appId : kind === 'permission' ? 'com.google.android.permissioncontroller' : 'android'
  return { view: { ...popup, children }, owner }
}

const permission = 'com.android.permissioncontroller:id/permission'
const ids: Partial<Record<DialogKind, Record<string, string>>> = {
  permission: {
    title: `${permission}_message`,
    button1: `${permission}_allow_foreground_only_button`,
    button2: `${permission}_deny_button`,
  },
  hang: { button1: 'android:id/aerr_close', button2: 'android:id/aerr_wait' },
  crash: { button1: 'android:id/aerr_close', button2: 'android:id/aerr_app_info' },
}
