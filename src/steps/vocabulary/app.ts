// The steps that deal with the app as a whole.
import { appOf, expectActivity, expectAppState } from '../../page/app'
import type { Topic } from '../built-in-step'

export const app: Topic = {
  title: 'The app',
  steps: [
    {
      phrases: [
        ['I launch the app', '启动应用'],
        ['I launch the app {app}', '启动应用 {app}'],
      ],
      meaning: 'Starts the app under test, or another, or brings it to the front.',
      needs: 'launchApp',
      inWebView: false,
      run: (context, { app }) => appOf(context).launch(app),
    },
    {
      phrases: [
        ['I close the app', '关闭应用'],
        ['I close the app {app}', '关闭应用 {app}'],
      ],
      meaning: 'Stops it.',
      needs: 'closeApp',
      inWebView: false,
      run: (context, { app }) => appOf(context).close(app),
    },
    {
      phrases: [['I restart the app', '重启应用']],
      meaning: 'Stops and starts it. What it has stored stays.',
      needs: 'restartApp',
      inWebView: false,
      run: (context) => appOf(context).restart(),
    },
    {
      phrases: [['I reset the app', '重置应用']],
      meaning: 'Clears what it has stored, and starts it.',
      needs: 'resetApp',
      inWebView: false,
      run: (context) => appOf(context).reset(),
    },
    {
      phrases: [['I send the app to the background for {duration}', '把应用切到后台 {duration}']],
      meaning: 'And then brings it back.',
      needs: 'backgroundApp',
      run: (context, { duration }) => appOf(context).background(duration),
    },
    {
      phrases: [['I install the app {build}', '安装应用 {build}']],
      meaning: "From a file in the suite's folder, or a URL.",
      needs: 'installApp',
      run: (context, { build }) => appOf(context).install(build),
    },
    {
      phrases: [['I remove the app {app}', '卸载应用 {app}']],
      meaning: 'By its package or bundle id.',
      needs: 'removeApp',
      run: (context, { app }) => appOf(context).remove(app),
    },
    {
      phrases: [
        ['the app is {state}', '应用{state}'],
        ['the app {app} is {state}', '应用 {app} {state}'],
      ],
      meaning: 'Waits until it is so.',
      needs: 'appState',
      run: (context, { app, state }) => expectAppState(context, state, app),
    },
    {
      phrases: [['the current activity is {name}', '当前 Activity 是 {name}']],
      meaning: 'Waits for that class, named in full or by its last part.',
      needs: 'activity',
      run: (context, { name }) => expectActivity(context, name),
    },
    {
      phrases: [['I grant the permission {name}', '授予 {name} 权限']],
      meaning: "`camera`, `microphone`, `location`, `notifications`, `contacts`, `photos`, or the platform's own name.",
      needs: 'setPermission',
      run: (context, { name }) => appOf(context).grant(name),
    },
    {
      phrases: [['I revoke the permission {name}', '撤销 {name} 权限']],
      meaning: 'Takes it away. A phone may then stop the app.',
      needs: 'setPermission',
      run: (context, { name }) => appOf(context).revoke(name),
    },
    {
      phrases: [['I switch to the web view', '切换到网页视图']],
      meaning: 'Waits for one. From then on, texts and elements that have a `web` locator are sought in it.',
      needs: 'enterWebView',
      inWebView: true,
      run: (context) => appOf(context).enterWebView(),
    },
    {
      phrases: [['I switch to the native app', '切换到原生界面']],
      meaning: 'Ends that.',
      needs: 'leaveWebView',
      inWebView: false,
      run: (context) => appOf(context).leaveWebView(),
    },
  ],
}
