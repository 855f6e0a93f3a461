      let i = 0
      let total = 0
turn: let total = total + i
      let total = total - 34999999
      let i = i + 1
      if i < 70000000 goto turn
      print total
