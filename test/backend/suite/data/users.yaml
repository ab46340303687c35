ann: { name: Ann "A" O'Neil, age: 31, zip: '01234' }
