;;; -*- Mode: Lisp; Package: TV; Base: 10 -*-
;;; The color screen: a second display, with four bits a pixel.

(defvar color:color-screen nil
  "The color screen. It is shown, beside the main screen, while it is exposed.")

(defflavor color-screen
        ((bits-per-pixel 4)
         (color-map nil))                       ;16 by 3: the red, green and blue of each pixel value.
        (screen)
  (:gettable-instance-variables color-map)
  (:default-init-plist :width 576 :height 454 :deexposed-typeout-action :expose)
  (:documentation "A screen of sixteen colors. Its memory keeps its pixels while it is not exposed."))

(defmethod (color-screen :set-display-area) (ignore ignore ignore)
  (multiple-value (view-array color-map) (color:%color-memory))
  (setq screen-array view-array
        x-offset (sheet-width main-screen)
        y-offset 0))

(defmethod (color-screen :expose) (&rest ignore)
  (unless exposed-p
    (setq exposed-p t)
    (color:%show-color-screen t)
    (sheet-layout-changed self)))

(defmethod (color-screen :deexpose) (&rest ignore)
  (when exposed-p
    (delaying-screen-management
      (sheet-dismiss-temporary-inferiors self)
      (sheet-deselect-within self)
      (when (sheet-me-or-my-kid-p mouse-sheet self)
        (mouse-move-to-screen main-screen))
      (without-interrupts
        (open-all-blinkers)
        (setq exposed-p nil))
      (color:%show-color-screen nil)
      (sheet-layout-changed self)
      (screen-manage-queue main-screen))))

(defmethod (color-screen :before :inferior-expose) (ignore)
  (send self :expose))

(defun make-color-screen ()
  "Makes the color screen, which stays out of sight until it is used."
  (setq color:color-screen (make-instance 'color-screen :name "Color Screen")
        all-the-screens (append all-the-screens (list color:color-screen)))
  (color:spectrum-color-map))

;;; Fonts

(defun color-font-name (font suffix)
  "The symbol for a color version of FONT."
  (intern (string-append "COLOR-" (string (font-name font)) (string-upcase (string suffix))) "FONTS"))

(defun color:make-color-font (bw-font &optional color suffix)
  "A font like BW-FONT whose pixels have the value COLOR, by default 15. COLOR may be a list of its bits, lowest first.
The font's name, in the package FONTS, is that of BW-FONT between /"COLOR-/" and SUFFIX."
  (let* ((font (sheet-parse-font main-screen bw-font))
         (name (color-font-name font (or suffix "")))
         (value (if (consp color)
                    (loop for bit in color for place from 0 sum (ash bit place))
                  (or color 15))))
    (set name (color:%font-in-color font name value))
    (putprop name font 'black-and-white-font)
    (symeval name)))

(defmethod (color-screen :around :parse-font-name) (continuation mapping arguments ignore)
  (font-name (color-version (font-evaluate (lexpr-funcall-with-mapping-table continuation mapping arguments)))))

(defmethod (color-screen :around :parse-font-specifier) (continuation mapping arguments ignore)
  (color-version (lexpr-funcall-with-mapping-table continuation mapping arguments)))

(defun color-version (font)
  "FONT if it is a color font, and otherwise its color version, which is made the first time."
  (if (font-color font)
      font
    (let ((name (color-font-name font "")))
      (if (eq (get name 'black-and-white-font) font)
          (symeval name)
        (color:make-color-font font)))))
