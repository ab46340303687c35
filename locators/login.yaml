# Logging in by email. On Android, "next" leads from the email to a second screen that has the rest.
ready: email
open: { web: /login, mobile: 'lingua://login' }
elements:
  email:
    android: { id: email_field }
    ios: { accessibility: emailField }
    web: { role: textbox, name: Email }
  next:
    android: { id: next_button }
  password:
    android: { id: password_field, secret: true }
    ios: { class: XCUIElementTypeSecureTextField, secret: true }
    web: { id: password, secret: true }
  submit:
    android: { id: submit_button }
    ios: { accessibility: submitButton }
    web: { css: 'form [type=submit]' }
  error:
    android: { id: login_error }
    ios: { accessibility: loginError }
    web: { testId: login-error }
methods:
  sign in:
    with: [email, password]
    steps:
      android:
        - I open the "login" page
        - I fill "email" with "<email>"
        - I tap "next"
        - I fill "password" with "<password>"
        - I tap "submit"
        - I am on the "home" page
      ios:
        - I open the "login" page
        - I fill "email" with "<email>"
        - I fill "password" with "<password>"
        - I tap "submit"
        - I tap "reminders.notNow"
        - I am on the "home" page
      web:
        - I open the "login" page
        - I fill "email" with "<email>"
        - I fill "password" with "<password>"
        - I tap "submit"
        - I am on the "home" page
