;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Registers.  Each is named by a character, and can hold both text and a place.

(defstruct (register :named :conc-name)
  name
  (text nil)
  (bp nil))

(defvar *registers* nil)

(defun read-register (prompt)
  (let ((name (ask-key prompt)))
    (unless (printing-key-p name)
      (barf "A register is named by a printing character."))
    (or (find name *registers* :key #'(lambda (register) (register-name register)))
        (first (push (make-register name name) *registers*)))))

(defcom com-save-position-in-register "Remembers the place of point in the register named by the next key." (km)
  (let ((register (read-register "Put this place in register:")))
    (if (register-bp register)
        (move-bp (register-bp register) (point))
      (setf (register-bp register) (copy-bp (point) :normal))))
  dis-none)

(defcom com-jump-to-register-position "Goes to the place remembered in the register named by the next key." (km)
  (jump-to-bp (or (register-bp (read-register "Go to the place in register:"))
                  (barf "That register holds no place."))))

(defcom com-put-register "Copies the region into the register named by the next key.
With an argument, also deletes it." ()
  (with-region (start end)
    (setf (register-text (read-register "Put the region in register:")) (copy-text start end))
    (when *numeric-arg-p*
      (delete-interval start end)))
  dis-text)

(defcom com-get-register "Inserts the text of the register named by the next key, after point.
With an argument, inserts it before point." ()
  (let ((string (insertable-string (or (register-text (read-register "Insert the text of register:"))
                                       (barf "That register holds no text.")))))
    (begin-undo-batch *interval* "Get register")
    (insert-with-mark string (not *numeric-arg-p*))))

(defcom com-list-registers "Lists the text and the place that each register holds." (km)
  (format t "~&~:[No register has been used.~;The registers:~]~%" *registers*)
  (dolist (register (reverse *registers*) dis-none)
    (let ((text (register-text register))
          (bp (register-bp register)))
      (when (or text bp)
        (format t "~C  ~A~%" (register-name register) (if text (summarize (string-remove-fonts (car text))) "[EMPTY]")))
      (when bp
        (format t "   In ~A: ~A-|-~A~%"
                (send (bp-interval bp) :name)
                (summarize (string-interval (beg-line bp) bp) 30)
                (summarize (string-interval bp (end-line bp)) 30))))))

(set-comtab *standard-comtab*
            '("C-X S" com-save-position-in-register
              "C-X J" com-jump-to-register-position
              "C-X X" com-put-register
              "C-X G" com-get-register)
            '(com-list-registers))
