// Words that apps commonly swap for each other.

export function areSynonyms(one: string, other: string): boolean {
  return groups.get(one)?.some((group) => group.includes(other)) ?? false
}

const lines = `login signin logon 登录 登入
  logout signout logoff 退出 登出
  signup register join 注册
  submit send confirm
  ok okay confirm accept done 确定 确认
  save apply done 保存
  done finish complete 完成
  next continue proceed forward 继续
  back previous return up 返回
  cancel dismiss close 取消 关闭
  close quit exit
  delete remove erase clear trash 删除
  add new create plus 添加 新建
  edit change modify update rename 编辑 修改
  search find query lookup 搜索
  settings preferences options configuration 设置
  more overflow menu options
  account profile user 账户
  email mail 邮箱
  password passcode pin pwd 密码
  phone mobile cellular telephone
  help support faq 帮助
  about info information details
  home main dashboard 首页
  start begin launch
  stop end
  show display reveal expand
  hide collapse
  select choose pick
  enable allow
  error failure warning alert
  title heading header
  summary subtitle description
  photo picture image avatar
  cart basket bag
  buy purchase checkout pay order
  refresh reload retry
  app application
  language locale`

const groups = new Map<string, string[][]>()
for (const group of lines.split('\n').map((line) => line.trim().split(' '))) {
  for (const word of group) groups.set(word, [...(groups.get(word) ?? []), group])
}
