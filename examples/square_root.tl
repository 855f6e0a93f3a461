         let n = 2
         let guess = 1
improve: let last = guess
         let other = n / guess
         let sum = guess + other
         let guess = sum / 2
         print "guess:", guess
         if guess != last goto improve
