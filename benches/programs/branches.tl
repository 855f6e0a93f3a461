        let total = 0
        let x = 1
row:    let y = 1
pair:   let a = x
        let b = y
        if a == b goto done
euclid: if a > b goto larger
        let b = b - a
        if a != b goto euclid
        if 1 goto done
larger: let a = a - b
        if a != b goto euclid
done:   let total = total + a
        let y = y + 1
        if y <= 1000 goto pair
        let x = x + 1
        if x <= 2000 goto row
        print total
